INCLUDE prices.fth
3 APPLES .
