        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="CellSize" value="0"/>
        </Hints>
