<?xml version="1.0" encoding="UTF-8"?>
<s:Envelope xmlns:s="http://www.w3.org/2003/05/soap-envelope" xmlns:a="http://schemas.xmlsoap.org/ws/2004/08/addressing"
    xmlns:n="http://schemas.xmlsoap.org/ws/2004/09/enumeration" xmlns:w="http://schemas.dmtf.org/wbem/wsman/1/wsman.xsd"
    xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xmlns:cim="http://schemas.dmtf.org/wbem/wscim/1/common"
    xmlns:p="http://example.org/lab/Lab_Pump" xmlns:v="http://example.org/lab/Lab_Valve">
  <s:Body>
    <n:PullResponse>
      <n:Items>
        <w:Item>
          <p:Lab_Pump>
            <p:Bay>007</p:Bay>
            <p:Flow>1200</p:Flow>
            <p:Inlet xsi:type="v:Lab_Valve_Type"><v:Open>true</v:Open></p:Inlet>
            <p:Modes>eco</p:Modes>
            <p:Modes>café</p:Modes>
            <p:Note xsi:nil="true"/>
            <p:Pressure unit="bar">2</p:Pressure>
            <p:SerialNumber>4711</p:SerialNumber>
            <p:Serviced><cim:Datetime>2026-01-02T03:04:05.500000+01:00</cim:Datetime></p:Serviced>
            <p:vendor-data>x</p:vendor-data>
          </p:Lab_Pump>
          <a:EndpointReference>
            <a:Address>http://schemas.xmlsoap.org/ws/2004/08/addressing/role/anonymous</a:Address>
            <a:ReferenceParameters>
              <w:ResourceURI>http://example.org/lab/Lab_Pump</w:ResourceURI>
              <w:SelectorSet><w:Selector Name="Bay">007</w:Selector></w:SelectorSet>
            </a:ReferenceParameters>
          </a:EndpointReference>
        </w:Item>
        <p:Lab_Pump>
          <p:Bay>12</p:Bay>
          <p:Flow>-5</p:Flow>
          <p:Modes>eco</p:Modes>
          <p:Serviced>TIME_NA</p:Serviced>
        </p:Lab_Pump>
      </n:Items>
    </n:PullResponse>
  </s:Body>
</s:Envelope>
