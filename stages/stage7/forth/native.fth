: SEE-NATIVE  ( "name" -- )  ' (SEE-NATIVE) ;
HIDE (SEE-NATIVE)
