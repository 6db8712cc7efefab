// The part of PRISM's modelling and property languages that describes a CTMC and asks about it.
grammar Prism;

model : (CTMC | constant | formula | label | global | module | rewards | initial | system)* EOF;
properties : (constant | formula | label | property | ';')* EOF;
setting : expression EOF;

constant
  : ('const' type=(INT | DOUBLE | BOOL | RATE | PROB)? | type=(RATE | PROB))
    name ('=' expression)? ';'
  ;
formula : 'formula' name '=' expression ';';
label : 'label' QUOTED '=' expression ';';
global : 'global' variable;
initial : 'init' expression 'endinit';

variable
  : name ':' ('[' low=expression '..' high=expression ']' | BOOL | INT)
    ('init' first=expression)? ';'
  ;
module
  : 'module' own=name ('=' base=name '[' renaming (',' renaming)* ']' | variable* command*)
    'endmodule'
  ;
renaming : from=name '=' to=name;
command : '[' name? ']' expression '->' update ('+' update)* ';';
update : (expression ':')? (assignment ('&' assignment)* | TRUE);
assignment : '(' name '\'' '=' expression ')';

system : 'system' composition 'endsystem';
composition
  : composition '/' '{' name (',' name)* '}'                           # hiding
  | composition '{' name '<' '-' name (',' name '<' '-' name)* '}'     # relabelling
  | left=composition '|' '[' name (',' name)* ']' '|' right=composition # restricted
  | left=composition '|' '|' '|' right=composition                     # interleaved
  | left=composition '|' '|' right=composition                         # alphabetised
  | '(' composition ')'                                                # bracketed
  | name                                                               # single
  ;

rewards : 'rewards' QUOTED? reward* 'endrewards';
reward : (action='[' name? ']')? guard=expression ':' amount=expression ';';

property : (QUOTED ':')? expression;
query
  : operator=(P | S | R) ('{' structure=expression '}')? (MIN | MAX)?
    ('=' '?' | relation=('<' | '<=' | '>=' | '>') limit=expression)
    '[' path ('{' states=expression '}' ('{' extremes+=(MIN | MAX) '}')*)? ']'
  | operator=QUANTIFIER '[' path ']'
  ;
path
  : operator=I '=' time=expression
  | operator=C ('<=' time=expression)?
  | operator=S
  | hold=expression (operator=R window? goal=expression)?
  ;
window
  : relation=('<=' | '<') to=expression
  | relation=('>=' | '>') from=expression
  | '=' at=expression
  | '[' from=expression ',' to=expression ']'
  ;

expression
  : operator='-' expression                                            # prefix
  | <assoc=right> left=expression operator='^' right=expression        # infix
  | left=expression operator=('*' | '/') right=expression              # infix
  | left=expression operator=('+' | '-') right=expression              # infix
  | left=expression operator=('<' | '<=' | '>=' | '>') right=expression # infix
  | left=expression operator=('=' | '!=') right=expression             # infix
  | operator='!' expression                                            # prefix
  | left=expression operator='&' right=expression                      # infix
  | left=expression operator='|' right=expression                      # infix
  | left=expression operator='<=>' right=expression                    # infix
  | <assoc=right> left=expression operator='=>' right=expression       # infix
  | <assoc=right> expression '?' expression ':' expression             # choice
  | <assoc=right> hold=expression operator=(U | W) window? goal=expression # until
  | operator=(X | F | G) window? goal=expression                       # temporal
  | 'filter' '(' operator=(NAME | MIN | MAX | '+' | '&' | '|')
    ',' value=expression (',' states=expression)? ')'                  # filter
  | (function=(FUNCTION | MIN | MAX) '(' | 'func' '(' function=(FUNCTION | MIN | MAX) ',')
    expression (',' expression)* ')'                                   # call
  | '(' expression ')'                                                 # group
  | query                                                              # asked
  | (WHOLE | REAL | TRUE | FALSE | QUOTED | NAME | FUNCTION)           # atom
  ;
name : NAME | FUNCTION;

CTMC : 'ctmc' | 'stochastic';
OTHER_MODEL_TYPE
  : 'dtmc' | 'probabilistic' | 'mdp' | 'nondeterministic' | 'pta' | 'pomdp' | 'popta' | 'ctmdp'
  ;
UNSUPPORTED : 'clock' | 'invariant' | 'observable' | 'observables';
INT : 'int';
DOUBLE : 'double';
BOOL : 'bool';
RATE : 'rate';
PROB : 'prob';
TRUE : 'true';
FALSE : 'false';
MIN : 'min';
MAX : 'max';
FUNCTION : 'floor' | 'ceil' | 'round' | 'pow' | 'mod' | 'log';

// A CTMC leaves nothing to choose, so the least and the greatest value are the value.
P : 'P' | 'Pmin' | 'Pmax';
R : 'R' | 'Rmin' | 'Rmax';
S : 'S';
F : 'F';
G : 'G';
U : 'U';
I : 'I';
C : 'C';
X : 'X';
W : 'W';
QUANTIFIER : [AE];

// Which characters beyond ASCII are letters is checked afterwards: Unicode's tables are slow to load.
NAME : [A-Za-z_\u0080-\u{10FFFF}] [A-Za-z_0-9\u0080-\u{10FFFF}]*;
WHOLE : [0-9]+;
REAL : ([0-9]* '.')? [0-9]+ ([eE] [+-]? [0-9]+)?;
QUOTED : '"' ~["\n]* '"';
COMMENT : ('//' ~[\n]* | '/*' COMMENT_TEXT '*'+ '/') -> skip;
UNCLOSED_COMMENT : '/*' COMMENT_TEXT '*'* EOF;
BLANK : [ \t\n\f]+ -> skip;
STRAY : .;

fragment COMMENT_TEXT : (~'*' | '*'+ ~[*/])*;
