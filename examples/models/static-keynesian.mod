// Example 1 of Hall, Inoue, Nason and Rossi (2009), equations (14) to (16), without constants.
// Nothing persists, so every expectation is zero and all the responses are on impact.
var rate output inflation;
varexo policy demand cost;
parameters
  a1 $a_1$ (long_name='Weight of expected output')
  a2 $a_2$ (long_name='Slope of the IS curve')
  a3 $a_3$ (long_name='Weight of expected inflation')
  a4 $a_4$ (long_name='Slope of the Phillips curve')
  a5 $a_5$ (long_name='Response of the rate to expected inflation');

a1 = 0.5;
a2 = 0.5;
a3 = 0.5;
a4 = 0.8;
a5 = 1;

model(linear);
  output = a1*output(+1) + a2*(rate - inflation(+1)) + demand;
  inflation = a3*inflation(+1) + a4*output + cost;
  rate = a5*inflation(+1) + policy;
end;

shocks;
  var policy; stderr 1;
  var demand; stderr 1;
  var cost; stderr 1;
end;
