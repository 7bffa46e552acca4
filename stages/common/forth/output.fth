\ White space, from EMIT.

: CR     ( -- )  10 EMIT ;
: SPACE  ( -- )  32 EMIT ;
