Creator "x"
graph [ directed 1 node [ id 1 label "a&auml;&#65;" graphics [ x 1 y 2 ] ] node [ id 2 label "b" ] edge [ source 1 target 2 value 2 ] ]
