<!DOCTYPE qgis>
<qgis version="3.22.0" styleCategories="Symbology|Labeling" labelsEnabled="1">
  <renderer-v2 type="singleSymbol">
    <symbols>
      <symbol type="marker" name="0" alpha="1">
        <layer class="SimpleMarker" enabled="1">
          <Option type="Map">
            <Option type="QString" name="name" value="circle"/>
            <Option type="QString" name="size" value="2"/>
            <Option type="QString" name="color" value="31,111,180,255"/>
            <Option type="QString" name="outline_color" value="255,255,255,255"/>
          </Option>
          <data_defined_properties>
            <Option type="Map">
              <Option type="QString" name="type" value="collection"/>
              <Option type="Map" name="properties">
                <Option type="Map" name="fillColor">
                  <Option type="bool" name="active" value="true"/>
                  <Option type="int" name="type" value="3"/>
                  <Option type="QString" name="expression" value="if(stop_type IN ('start', 'reload', 'end'), '#111111', coalesce(array_get(array('#1f6fb4', '#e6740e', '#23934a', '#8a52b8', '#b8860b', '#119da8', '#d2519c', '#7a4b2f', '#6b8e23', '#3b3b98', '#c2452d', '#4d7275'), (route_id - 1) % 12), '#d00000'))"/>
                </Option>
                <Option type="Map" name="name">
                  <Option type="bool" name="active" value="true"/>
                  <Option type="int" name="type" value="3"/>
                  <Option type="QString" name="expression" value="CASE stop_type WHEN 'customer' THEN 'circle' WHEN 'unassigned' THEN 'cross_fill' WHEN 'break' THEN 'triangle' ELSE 'square' END"/>
                </Option>
                <Option type="Map" name="size">
                  <Option type="bool" name="active" value="true"/>
                  <Option type="int" name="type" value="3"/>
                  <Option type="QString" name="expression" value="if(stop_type = 'customer', 2, 3.6)"/>
                </Option>
              </Option>
            </Option>
          </data_defined_properties>
        </layer>
      </symbol>
    </symbols>
  </renderer-v2>
  <labeling type="simple">
    <settings>
      <text-style fieldName="if(stop_type = 'customer', stop_seq - 1, reason)" isExpression="1" fontSize="7" textColor="34,34,34,255">
        <text-buffer bufferDraw="1" bufferSize="0.5" bufferColor="255,255,255,255"/>
      </text-style>
      <placement placement="0" dist="1"/>
      <rendering drawLabels="1"/>
    </settings>
  </labeling>
</qgis>
