: SEE-NATIVE   ( "name" -- )  ' FALSE (SEE-NATIVE) ;
: DUMP-NATIVE  ( "name" -- )  ' TRUE (SEE-NATIVE) ;
HIDE (SEE-NATIVE)
