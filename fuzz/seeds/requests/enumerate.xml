<s:Envelope xmlns:s="http://www.w3.org/2003/05/soap-envelope" xmlns:a="http://schemas.xmlsoap.org/ws/2004/08/addressing" xmlns:w="http://schemas.dmtf.org/wbem/wsman/1/wsman.xsd" xmlns:d="urn:disk">
<s:Header><a:To>urn:service</a:To><a:Action s:mustUnderstand="true">http://schemas.xmlsoap.org/ws/2004/09/enumeration/Enumerate</a:Action><a:MessageID>uuid:1</a:MessageID>
<a:ReplyTo><a:Address>http://schemas.xmlsoap.org/ws/2004/08/addressing/role/anonymous</a:Address></a:ReplyTo><w:ResourceURI>urn:disk</w:ResourceURI>
<w:RequestTotalItemsCountEstimate/></s:Header>
<s:Body><Enumerate xmlns="http://schemas.xmlsoap.org/ws/2004/09/enumeration"><Expires>2030-01-01T00:00:00Z</Expires><Filter>d:Lun > 0 and not(d:Tags = "z")</Filter><w:OptimizeEnumeration/><w:MaxElements>2</w:MaxElements><w:EnumerationMode>EnumerateObjectAndEPR</w:EnumerationMode></Enumerate></s:Body></s:Envelope>
