library(testthat)
library(labelprop)

test_check("labelprop")
