<?xml version="1.0"?>
<Plugins>
  <Plugin name="NaturalNeighbor" auto_load="0"/>
</Plugins>
