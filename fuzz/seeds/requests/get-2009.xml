<s:Envelope xmlns:s="http://www.w3.org/2003/05/soap-envelope" xmlns:a="http://schemas.xmlsoap.org/ws/2004/08/addressing" xmlns:w="http://schemas.dmtf.org/wbem/wsman/1/wsman.xsd" xmlns:d="urn:disk">
<s:Header><a:To>urn:service</a:To><a:Action s:mustUnderstand="true">http://www.w3.org/2009/02/ws-tra/Get</a:Action><a:MessageID>uuid:1</a:MessageID>
<a:ReplyTo><a:Address>http://schemas.xmlsoap.org/ws/2004/08/addressing/role/anonymous</a:Address></a:ReplyTo><w:ResourceURI>urn:disk</w:ResourceURI>
<w:SelectorSet><w:Selector Name="Lun">1</w:Selector></w:SelectorSet></s:Header>
<s:Body><Get xmlns="http://www.w3.org/2009/02/ws-tra" Dialect="http://www.w3.org/2009/02/ws-frag"><Expression xmlns="http://www.w3.org/2009/02/ws-fra" Language="http://www.w3.org/2009/02/ws-fra/XPath-1.0">d:Label</Expression></Get></s:Body></s:Envelope>
