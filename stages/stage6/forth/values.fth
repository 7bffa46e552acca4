\ Words that are set by name: values, and deferred words.

: VALUE  ( x "name" -- )  >R  ^DOVALUE CREATE,  R> , ;

\ Gives a number to a word, now or when the open definition runs.
: APPLY  ( ... x xt -- ... )  STATE @ IF  SWAP POSTPONE LITERAL ,  ELSE  EXECUTE  THEN ;

\ Where TO stores, and with which word. Each new kind of value overrides this.
: SETTER  ( xt -- addr xt2 )
    DUP @ ^DODEFER = IF  >DOER ['] ! EXIT  THEN
    DUP @ ^DOVALUE <> -32 FAIL" TO needs a value or a local"  >BODY ['] ! ;
: ASSIGN  ( ... addr u -- )  FOUND SETTER APPLY ;
: TO      ( ... "name" -- )  NAME ASSIGN ;  IMMEDIATE

: MADE-LIKE?  ( xt sample -- flag )  >DOER @  SWAP >DOER @ = ;   \ by the same DOES> ?

: >ACTION    ( xt -- addr )    DUP @ ^DODEFER <> -32 FAIL" that word is not deferred"  >DOER ;
: DEFER@     ( xt -- xt2 )     >ACTION @ ;
: DEFER!     ( xt2 xt -- )     >ACTION ! ;
: ACTION-OF  ( "name" -- xt )  ' >ACTION ['] @ APPLY ;  IMMEDIATE
