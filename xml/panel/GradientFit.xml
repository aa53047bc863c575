  <Hints>@WHEN_FITTING@</Hints>
