// A nonlinear autoregression: the pull of the past levels off, and the shocks grow with its size.
var y;
varexo e;
parameters pull calm stir;
pull = 0.8;
calm = 0.4;
stir = 0.2;

model;
  y = pull*tanh(y(-1)) + sqrt(calm^2 + stir^2*y(-1)^2)*e;
end;

shocks;
  var e = 1;
end;
