package org.macaw.formats;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.macaw.automata.problem.ModelException;

class PrismRefusalTest {
  private static final String START =
      "ctmc module M x : [0..2]; [a] x<2 -> (x'=x+1); endmodule rewards true : 1; endrewards\n";

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      quoteCharacter = '`',
      textBlock =
          """
      mdp # 'mdp' is not supported
      system M || M endsystem # in the system twice
      module N endmodule system M endsystem # leaves out the module 'N'
      module N endmodule module O endmodule system M ||| N || O endsystem # put parentheses
      module N [] F x=1 -> true; endmodule # only in a property
      init x>2 endinit # no state satisfies
      module N y : [0..1] endmodule # expected ';'
      const C = 1; # this is a keyword
      const k; module N y : [0..k]; endmodule # --set k=VALUE
      const k = 4/2; module N y : [0..k]; endmodule # expected an integer
      const k = pow(2, 31); module N y : [0..k]; endmodule # overflows
      const k = pow(2, -1); module N y : [0..k]; endmodule # has no value
      const k = k; module N y : [0..k]; endmodule # in terms of itself
      module N y : [0..x]; endmodule # must be constant
      module N y : [1..0]; endmodule # is empty
      module N y : [0..1] init 2; endmodule # outside the range
      module N x : bool; endmodule # already declared
      module N [] true -> (x'=0); endmodule # belongs to 'M'
      module N y : bool; [] true -> (y'=true) & (y'=y); endmodule # assigned twice
      module N [] x -> true; endmodule # expected a Boolean
      module N [] xx=1 -> true; endmodule # did you mean 'x'
      module N [] mod(x, 1.5)=0 -> true; endmodule # 'mod' needs an integer
      module N [] sqrt(x)=0 -> true; endmodule # function 'sqrt'
      module N [] true -> [1,2] : true; endmodule # interval of rates
      module N = M [a=b] endmodule # 'x' must be renamed
      module N = N [a=b] endmodule # renaming of itself
      formula f = 1; module N = M [x=y, f=g] endmodule # formula 'f'
      global g:bool; module N [b] g->(g'=g); endmodule module O=N [x=x] endmodule # both update 'g'
      rewards [b] true : 1; endrewards # no command has the action 'b'
      label "init" = true; # already a label
      """)
  void aWrongModelIsRefusedByNameAndLine(String addition, String cause) {
    assertThatThrownBy(() -> PrismModel.parse("test.sm", START + addition).model())
        .isInstanceOf(ModelException.class)
        .hasMessageStartingWith("test.sm:2:")
        .hasMessageContaining(cause);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      quoteCharacter = '`',
      textBlock =
          """
      P>=2 [ F x=1 ] # from 0 to 1
      filter(most, S=? [ x=1 ]) # no filter is called 'most'
      filter(count, S=? [ x=1 ]) # expected a Boolean
      1 - filter(range, S=? [ x=1 ]) # only as a whole property
      S=? [ F x=1 ] # not one on paths
      P=? [ x=0 W>=1 x=1 ] # a lower time bound
      P=? [ X X x=1 ] # LTL
      R=? [ X x=1 ] # LTL
      E [ F x=1 ] # operator 'E'
      P=? [ F G x=1 ] # LTL
      P=? [ (F x=1) & (F x=2) ] # LTL
      P=? [ F[2,1] x=1 ] # is empty
      P=? [ F<=-1 x=1 ] # not negative
      P=? [ F<=x x=1 ] # must be constant
      R=? [ F<=1 x=1 ] # time bound
      R{2}=? [ S ] # no reward structure 2
      S=? [ "int" ] # no label is called "int"
      "p": 1; "p": 2 # already a property
      "p": "p" # in terms of itself
      S=? [ x= # ends too early
      """)
  void aWrongPropertyIsRefusedByNameAndLine(String property, String cause) {
    assertThatThrownBy(
            () -> PrismModel.parse("test.sm", START).withProperty("\n" + property).model())
        .isInstanceOf(ModelException.class)
        .hasMessageStartingWith("property:2:")
        .hasMessageContaining(cause);
  }

  @Test
  void aModelWithoutATypeIsAnMdp() {
    assertThatThrownBy(() -> PrismModel.parse("test.sm", "module M endmodule"))
        .hasMessageContaining("MDP");
  }
}
