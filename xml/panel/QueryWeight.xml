  <Hints>
    <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="QueryWeightMode" value="1"/>
  </Hints>
