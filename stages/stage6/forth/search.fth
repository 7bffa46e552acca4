\ Search-order. There is still one list of words and one index. A wordlist is only a number,
\ and each word is marked with the one that it belongs to.

1 CONSTANT FORTH-WORDLIST
VARIABLE #WORDLISTS   1 #WORDLISTS !
: WORDLIST  ( -- wid )  1 #WORDLISTS +!  #WORDLISTS @ ;

VARIABLE CURRENT
: GET-CURRENT  ( -- wid )  CURRENT @ ;
: SET-CURRENT  ( wid -- )  CURRENT ! ;
FORTH-WORDLIST SET-CURRENT

\ The header has no field to spare, so the marks are in a table beside the dictionary.
\ No two headers are within 32 bytes of each other. An entry of 0 means FORTH-WORDLIST.
4194304 AREA MARKS
: >WORDLIST    ( header -- addr )  5 RSHIFT 4 * MARKS + ;
: WORDLIST-OF  ( header -- wid )   DUP FENCE @ < IF  DROP 0  ELSE  >WORDLIST L@  THEN 1+ ;
: CREATE,      ( code "name" -- )  FORMER  GET-CURRENT 1-  LATEST @ >WORDLIST L! ;  OVERRIDE

\ The search order: a count, and then the wordlists. The last is searched first.
16 CONSTANT MAX-ORDER
CREATE #ORDER  MAX-ORDER 1+ CELLS ALLOT
: CONTEXT    ( -- addr )  #ORDER DUP @  DUP 0= -50 FAIL" the search order is empty"  CELLS + ;
: GET-ORDER  ( -- ... n )  #ORDER @ 0 ?DO  #ORDER I 1+ CELLS + @  LOOP  #ORDER @ ;
: SET-ORDER  ( ... n -- )
    DUP -1 = IF  DROP FORTH-WORDLIST DUP 2  THEN
    DUP MAX-ORDER U> -49 FAIL" the search order is full"
    DUP DEPTH 2 - > -4 FAIL" stack underflow"
    DUP #ORDER !  BEGIN ?DUP WHILE  TUCK CELLS #ORDER + !  1-  REPEAT ;

: ONLY         ( -- )      -1 SET-ORDER ;
: >ORDER       ( wid -- )  >R GET-ORDER R> SWAP 1+ SET-ORDER ;
: ALSO         ( -- )      CONTEXT @ >ORDER ;
: PREVIOUS     ( -- )      CONTEXT DROP  -1 #ORDER +! ;
: DEFINITIONS  ( -- )      CONTEXT @ SET-CURRENT ;
: VOCABULARY   ( "name" -- )  CREATE WORDLIST ,  DOES> @ CONTEXT ! ;
VOCABULARY FORTH   FORTH-WORDLIST ' FORTH >BODY !   1 #WORDLISTS !
ONLY

\ A ring must not fill the index so far that it runs into what lies above.
: ?RING  ( -- )  FREE @  NODES HERE 2/ +  PAD 16 - MIN >  ?DAMAGED ;  OVERRIDE
: INDEX-BYTES  ( -- addr u )  UPDATE-INDEX  BUCKETS  FREE @ OVER - ;

: FIND-IN  ( addr u wid bucket -- header | 0 )
    SWAP >R  BEGIN @ DUP WHILE
        DUP CELL+ @ WORDLIST-OF R@ = IF
            3DUP CELL+ @ MATCHES? IF  NIP NIP CELL+ @  RDROP EXIT  THEN
        THEN
    REPEAT  NIP NIP RDROP ;
: FIND-NAME  ( addr u -- header | 0 )
    UPDATE-INDEX  2DUP BUCKET  #ORDER @ BEGIN ?DUP WHILE     ( addr u bucket n )
        >R  3DUP  #ORDER R@ CELLS + @  SWAP FIND-IN
        ?DUP IF  NIP NIP NIP RDROP EXIT  THEN  R> 1-
    REPEAT  3DROP 0 ;  OVERRIDE

: >XT    ( header -- xt 1 | xt -1 )  LINK> DUP #IMMEDIATE FLAG? IF 1 ELSE -1 THEN ;
: FIND   ( addr -- addr 0 | xt 1 | xt -1 )  DUP COUNT FIND-NAME  DUP IF  NIP >XT  THEN ;
: SEARCH-WORDLIST  ( addr u wid -- 0 | xt 1 | xt -1 )
    UPDATE-INDEX  >R 2DUP BUCKET R> SWAP FIND-IN  DUP IF >XT THEN ;

: VISIBLE?  ( header -- flag )          \ WORDS lists only the first wordlist of the order
    UPDATE-INDEX  DUP LINK> NAME-OF 2DUP BUCKET CONTEXT @ SWAP FIND-IN = ;  OVERRIDE

: .WORDLIST  ( wid -- )
    LATEST BEGIN @ DUP WHILE
        2DUP LINK> DUP ['] FORTH MADE-LIKE?  -ROT >BODY @ =  AND IF  NIP LINK> .NAME EXIT  THEN
    REPEAT  DROP . ;
: ORDER  ( -- )  GET-ORDER 0 ?DO .WORDLIST LOOP  4 SPACES  GET-CURRENT .WORDLIST ;

\ A marker keeps the search order too, which might otherwise name wordlists that are gone.
: MARKER  ( "name" -- )
    CREATE  GET-CURRENT ,  #ORDER DUP @ 1+ CELLS TEXT,
    DOES>  DUP BODY> UNMAKE  DUP @ SET-CURRENT  CELL+ #ORDER OVER @ MAX-ORDER MIN 1+ CELLS MOVE ;
