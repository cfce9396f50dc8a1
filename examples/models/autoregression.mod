// The first design of Hall, Inoue, Nason and Rossi (2009), section 7.1.
var y;
varexo e;
parameters rho sigma;

rho = 0.4;
sigma = 1;

model(linear);
  y = rho*y(-1) + sigma*e;
end;

shocks;
  var e; stderr 1;
end;
