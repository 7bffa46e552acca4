\ Strings, each an address and a length.

: R@    ( -- n )       1 RPICK ;  COMPILE-ONLY     \ 0 RPICK is R@'s own return address

: TYPE  ( addr u -- )  BEGIN DUP 0> WHILE  OVER C@ EMIT  1- SWAP 1+ SWAP  REPEAT 2DROP ;

: (.")  ( -- )         R> INLINE >R  TYPE ;
: ."    ( "text" -- )
    STATE @ IF  POSTPONE (.") STRING,  ELSE  QUOTED TYPE  THEN ;  IMMEDIATE
: S"    ( "text" -- )
    STATE @ IF  POSTPONE (S") STRING,  ELSE  QUOTED  THEN ;  IMMEDIATE

: UPPER  ( char -- char2 )  DUP 96 >  OVER 123 <  AND  32 AND - ;
: SAME?  ( addr1 u1 addr2 u2 -- flag )      \ the same but for capitals?
    ROT OVER <> IF  3DROP FALSE EXIT  THEN
    BEGIN DUP WHILE
        1-  3DUP + C@ UPPER  SWAP 2 PICK + C@ UPPER
        <> IF  3DROP FALSE EXIT  THEN
    REPEAT  3DROP TRUE ;
