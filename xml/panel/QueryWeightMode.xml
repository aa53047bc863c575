  <Hints>
    <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="WeightArray" index="4" value="None" inverse="1"/>
  </Hints>
