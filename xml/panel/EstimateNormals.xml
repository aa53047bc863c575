  <Hints>
    <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="Domain" value="6"/>
  </Hints>
