// A short rate that reverts to its mean, and whose volatility is a power of its level. The values suit monthly data.
var r;
varexo e;
parameters
  speed      (long_name='Share of the gap to the mean that closes in a period')
  level      (long_name='Mean of the rate')
  size       (long_name='Volatility at a rate of 1')
  elasticity (long_name='Elasticity of the volatility to the rate');

speed = 0.02;
level = 6;
size = 0.1;
elasticity = 0.5;

model;
  r = r(-1) + speed*(level - r(-1)) + size*abs(r(-1))^elasticity*e;
end;

initval;
  r = 6;
end;

shocks;
  var e; stderr 1;
end;
