<Hints>
  <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="Outline" value="1"/>
</Hints>
