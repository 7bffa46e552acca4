\ SEE, a decompiler. It walks a thread as NEXT would, and prints in place of running.

: TOKEN?  ( n -- flag )
    LATEST BEGIN @ DUP WHILE  2DUP LINK> = IF  2DROP TRUE EXIT  THEN  REPEAT NIP ;
: CODE?   ( addr -- flag )  DUP HERE < IF  @ TOKEN?  ELSE  DROP FALSE  THEN ;

\ Nothing marks the end of a thread, so we take it to be the EXIT that no token follows.
: END?    ( addr -- flag )
    DUP CODE? 0= IF  DROP TRUE EXIT  THEN
    DUP @ ['] EXIT =  SWAP CELL+ CODE? 0=  AND ;

: JUMP?   ( xt -- flag )  DUP ['] BRANCH =  SWAP ['] 0BRANCH =  OR ;
: TEXT?   ( xt -- flag )  DUP ['] (S") =  OVER ['] (.") = OR  SWAP ['] (ABORT") = OR ;

: .CELL   ( addr -- next )  DUP @ .  CELL+ ;
: .TEXT   ( addr -- next )  INLINE -ROT TYPE  [CHAR] " EMIT SPACE ;
: .MAKER  ( xt -- )         NAME-OF 2 - SWAP 1+ SWAP TYPE SPACE ;   \ (S") came from S"

: .ITEM   ( addr -- next )
    DUP CELL+ SWAP @
    DUP ['] LIT =       IF  DROP .CELL EXIT  THEN
    DUP JUMP?           IF  .NAME .CELL EXIT  THEN
    DUP TEXT?           IF  .MAKER .TEXT EXIT  THEN
    DUP ['] (DOES>) =   IF  .MAKER EXIT  THEN
    DUP ['] (COMPILE) = IF  DROP ." POSTPONE " DUP @ .NAME CELL+ EXIT  THEN
    DUP #IMMEDIATE FLAG? IF  ." POSTPONE "  THEN  .NAME ;
: .THREAD  ( addr -- )  BEGIN DUP END? 0= WHILE .ITEM REPEAT DROP  ." ;" ;

: .KIND   ( xt -- )
    DUP @ ^DOCOL =  IF  ." : " DUP .NAME  >BODY .THREAD EXIT  THEN
    DUP @ ^DODOES = IF  ." CREATE " DUP .NAME  ." DOES> " >DOER @ .THREAD EXIT  THEN
    DUP @ ^DOVAR =  IF  ." CREATE " NAME-OF TYPE EXIT  THEN
    DUP @ ^DOCON =  IF  DUP >BODY ?  ." CONSTANT " NAME-OF TYPE EXIT  THEN
    DUP @ ^DODEFER <> IF  .NAME ." is a primitive" EXIT  THEN
    DUP >DOER @ ?DUP IF  ." ' " .NAME ." ALIAS "  ELSE  ." DEFER "  THEN  NAME-OF TYPE ;
: .FLAGS  ( xt -- )
    DUP #IMMEDIATE FLAG? IF  ."  IMMEDIATE"  THEN
    #COMPILE-ONLY FLAG? IF  ."  COMPILE-ONLY"  THEN ;
: SEE     ( "name" -- )  '  DUP .KIND  .FLAGS CR ;
