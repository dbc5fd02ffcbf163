<s:Envelope xmlns:s="http://www.w3.org/2003/05/soap-envelope" xmlns:a="http://schemas.xmlsoap.org/ws/2004/08/addressing" xmlns:w="http://schemas.dmtf.org/wbem/wsman/1/wsman.xsd" xmlns:d="urn:disk">
<s:Header><a:To>urn:service</a:To><a:Action s:mustUnderstand="true">http://schemas.xmlsoap.org/ws/2004/09/transfer/Get</a:Action><a:MessageID>uuid:1</a:MessageID>
<a:ReplyTo><a:Address>http://schemas.xmlsoap.org/ws/2004/08/addressing/role/anonymous</a:Address></a:ReplyTo><w:ResourceURI>urn:disk</w:ResourceURI>
<w:SelectorSet><w:Selector Name="Lun">1</w:Selector></w:SelectorSet><w:OperationTimeout>PT5.5S</w:OperationTimeout><w:MaxEnvelopeSize>9000</w:MaxEnvelopeSize><w:Locale xml:lang="en-GB"/><w:RequestEPR/><w:OptionSet><w:Option Name="a" MustComply="false">1</w:Option></w:OptionSet></s:Header>
<s:Body></s:Body></s:Envelope>
