// Three equations, in percent, with inflation and the interest rate at annual rates.
// Spending and prices are decided a quarter ahead, so a recursive VAR with the rate last finds the policy shock.
var output inflation rate;
varexo demand cost policy;
parameters
  inertia    (long_name='Weight of past output in spending')
  elasticity (long_name='Response of spending to the real rate')
  indexation (long_name='Weight of past inflation in prices')
  slope      (long_name='Slope of the Phillips curve')
  beta       (long_name='Discount factor')
  smoothing  (long_name='Weight of the past rate in the policy rule')
  hawkish    (long_name='Response of the rate to inflation')
  dovish     (long_name='Response of the rate to output')
  sigma_r    (long_name='Size of the policy shock');

inertia = 0.6;
elasticity = 0.03;
indexation = 0.5;
slope = 0.01;
beta = 0.99;
smoothing = 0.8;
hawkish = 1.5;
dovish = 0.5;
sigma_r = 0.7;

model(linear);
  [name='Spending']
  output = inertia*output(-1) + demand
         + EXPECTATION(-1)((1 - inertia)*output(+1) - elasticity*(rate - inflation(+1)));
  [name='Phillips curve']
  inflation = indexation*inflation(-1) + cost
            + EXPECTATION(-1)((1 - indexation)*beta*inflation(+1) + slope*output);
  [name='Policy rule']
  rate = smoothing*rate(-1) + (1 - smoothing)*(hawkish*inflation + dovish*output) + sigma_r*policy;
end;

shocks;
  var demand; stderr 0.7;
  var cost; stderr 1;
  var policy; stderr 1;
end;
