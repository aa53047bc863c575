<Hints>
  <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="Smoothing" value="0" inverse="1"/>
</Hints>
