  <Hints>
    <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="UseNullValue" value="1"/>
  </Hints>
