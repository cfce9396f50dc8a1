// A real business cycle model. Its steady state has no formula: growth_steadystate.m, beside this file, solves for it.
var output consumption capital hours technology;
varexo innovation;
parameters share discount depreciation curvature leisure persistence;

share = 0.33;
discount = 0.99;
depreciation = 0.025;
curvature = 2;
leisure = 2.5;
persistence = 0.95;

model;
  output = exp(technology)*capital(-1)^share*hours^(1 - share);
  capital = (1 - depreciation)*capital(-1) + output - consumption;
  consumption^(-curvature) = discount*consumption(+1)^(-curvature)*(share*output(+1)/capital + 1 - depreciation);
  leisure/(1 - hours) = consumption^(-curvature)*(1 - share)*output/hours;
  technology = persistence*technology(-1) + innovation;
end;

shocks;
  var innovation; stderr 0.007;
end;
