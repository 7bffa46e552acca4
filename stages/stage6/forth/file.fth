\ File. Most of it is services; these words are made from those.

1 CONSTANT R/O
2 CONSTANT W/O
3 CONSTANT R/W
: BIN  ( method -- method )  ;          \ no line ends are ever translated

1000 CONSTANT STDIN
1001 CONSTANT STDOUT
1002 CONSTANT STDERR

: WRITE-LINE  ( addr u id -- ior )  DUP >R WRITE-FILE  ?DUP 0= IF  S\" \n" R@ WRITE-FILE  THEN RDROP ;

: INCLUDE-FILE  ( ... id -- ... )      DUP >R FILE>HANDLE R> DO-FILE ;
: REQUIRED      ( ... addr u -- ... )  2DUP INCLUDED? IF 2DROP ELSE INCLUDED THEN ;
: REQUIRE       ( ... "name" -- ... )  NAME REQUIRED ;
