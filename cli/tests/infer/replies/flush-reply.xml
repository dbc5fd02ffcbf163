<p:Flush_OUTPUT xmlns:p="http://example.org/lab/Lab_Pump" xmlns:a="http://www.w3.org/2005/08/addressing"
    xmlns:w="http://schemas.dmtf.org/wbem/wsman/1/wsman.xsd">
  <p:Job>
    <a:Address>http://www.w3.org/2005/08/addressing/anonymous</a:Address>
    <a:ReferenceParameters>
      <w:ResourceURI>http://example.org/lab/Lab_Job</w:ResourceURI>
      <w:SelectorSet><w:Selector Name="InstanceID">41</w:Selector></w:SelectorSet>
    </a:ReferenceParameters>
  </p:Job>
  <p:ReturnValue>4096</p:ReturnValue>
  <p:Log>a</p:Log>
  <p:Log>b</p:Log>
</p:Flush_OUTPUT>
