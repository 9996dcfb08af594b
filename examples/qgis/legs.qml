<!DOCTYPE qgis>
<qgis version="3.22.0" styleCategories="Symbology|Labeling">
  <renderer-v2 type="singleSymbol">
    <symbols>
      <symbol type="line" name="0" alpha="1">
        <layer class="SimpleLine" enabled="1">
          <Option type="Map">
            <Option type="QString" name="line_width" value="0.6"/>
            <Option type="QString" name="line_color" value="31,111,180,255"/>
            <Option type="QString" name="joinstyle" value="round"/>
          </Option>
          <data_defined_properties>
            <Option type="Map">
              <Option type="QString" name="type" value="collection"/>
              <Option type="Map" name="properties">
                <Option type="Map" name="outlineColor">
                  <Option type="bool" name="active" value="true"/>
                  <Option type="int" name="type" value="3"/>
                  <Option type="QString" name="expression" value="coalesce(array_get(array('#1f6fb4', '#e6740e', '#23934a', '#8a52b8', '#b8860b', '#119da8', '#d2519c', '#7a4b2f', '#6b8e23', '#3b3b98', '#c2452d', '#4d7275'), (route_id - 1) % 12), '#d00000')"/>
                </Option>
              </Option>
            </Option>
          </data_defined_properties>
        </layer>
      </symbol>
    </symbols>
  </renderer-v2>
</qgis>
