<s:Envelope xmlns:s="http://www.w3.org/2003/05/soap-envelope" xmlns:a="http://schemas.xmlsoap.org/ws/2004/08/addressing" xmlns:w="http://schemas.dmtf.org/wbem/wsman/1/wsman.xsd" xmlns:d="urn:disk">
<s:Header><a:To>urn:service</a:To><a:Action s:mustUnderstand="true">http://schemas.xmlsoap.org/ws/2004/09/transfer/Create</a:Action><a:MessageID>uuid:1</a:MessageID>
<a:ReplyTo><a:Address>http://schemas.xmlsoap.org/ws/2004/08/addressing/role/anonymous</a:Address></a:ReplyTo><w:ResourceURI>urn:disk</w:ResourceURI>
<w:SelectorSet><w:Selector Name="Lun">1</w:Selector></w:SelectorSet><w:FragmentTransfer s:mustUnderstand="true">d:Tags[3]</w:FragmentTransfer></s:Header>
<s:Body><w:XmlFragment><d:Tags>c</d:Tags></w:XmlFragment></s:Body></s:Envelope>
