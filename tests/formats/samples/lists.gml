Creator "labelprop's tests"
graph [
  directed 0
  node [ id 0 label "A &amp; B" value 0 graphics [ x 1.5 y 2 ] ]
  node [ id 1 label "Zo&#233;" value 0 ]
  node [ id 2 label "Cy" value 0 ]
  node [ id 3 label "Dan" value 1 ]
  node [ id 4 label "Eve" value 1 ]
  node [ id 5 label "Flo" value 1 ]
  edge [ source 0 target 1 value 2.5 ]
  edge [ source 1 target 2 value 2 ]
  edge [ source 0 target 2 value 3 ]
  edge [ source 2 target 3 value 0.5 ]
  edge [ source 3 target 4 value 2 ]
  edge [ source 4 target 5 value 4 ]
  edge [ source 3 target 5 value 2 ]
]
