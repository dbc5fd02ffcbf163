<Flush_INPUT xmlns="http://example.org/lab/Lab_Pump"><Seconds>30</Seconds><Log>a</Log></Flush_INPUT>
