/* Sums and conditions, for Bison. */
%{
#include <stdio.h>
%}
%token NUM IF "if" ELSE "else"
%%
statement: "if" '(' sum ')' statement
         | "if" '(' sum ')' statement "else" statement
         | sum ';'      { printf("%d\n", $1); }
         ;
sum: NUM
   | sum '+' NUM        { $$ = $1 + $3; }
   ;
%%
