\ Laying out data. HERE is the first free address, and ALLOT moves it.

: ,         ( n -- )            HERE 1 ALLOT ! ;
: CELLS     ( n -- size )       1 * ;     \ an address counts cells, so a cell's size is 1
: CELL+     ( addr -- addr2 )   1+ ;

\ A created word is a constant: the address of its data, two cells further on.
\ The cell between holds the same address, in case DOES> takes over the first.
: CREATE    ( "name" -- )       HERE 2+  DUP CONSTANT  , ;
: VARIABLE  ( "name" -- )       CREATE 0 , ;
: VAR       ( "name" -- )       VARIABLE ;
