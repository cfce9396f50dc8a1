// A textbook New Keynesian model with three shocks, at round values that are usual for the United States.
// The observed series are in percent a year and keep their means, so the data need no detrending.
var gap prices policy demand cost growth inflation rate;
varexo e_demand e_cost e_policy e_trend;
parameters
  elasticity (long_name='Response of spending to the real rate')
  slope      (long_name='Slope of the Phillips curve')
  beta       (long_name='Discount factor')
  smoothing  (long_name='Weight of the past rate in the policy rule')
  hawkish    (long_name='Response of the rate to inflation')
  dovish     (long_name='Response of the rate to the output gap')
  rho_demand (long_name='Persistence of demand')
  rho_cost   (long_name='Persistence of costs')
  trend      (long_name='Mean growth of output')
  target     (long_name='Mean inflation')
  neutral    (long_name='Mean real rate');

elasticity = 0.5;
slope = 0.03;
beta = 0.99;
smoothing = 0.8;
hawkish = 1.5;
dovish = 0.125;
rho_demand = 0.9;
rho_cost = 0.2;
trend = 3;
target = 3;
neutral = 2;

model(linear);
  [name='Spending']
  gap = gap(+1) - elasticity*(policy - prices(+1)) + demand;
  [name='Phillips curve']
  prices = beta*prices(+1) + slope*gap + cost;
  [name='Policy rule']
  policy = smoothing*policy(-1) + (1 - smoothing)*(hawkish*prices + dovish*gap) + e_policy;
  demand = rho_demand*demand(-1) + e_demand;
  cost = rho_cost*cost(-1) + e_cost;
  growth = trend + 4*(gap - gap(-1) + e_trend);
  inflation = target + 4*prices;
  rate = target + neutral + 4*policy;
end;

shocks;
  var e_demand; stderr 0.07;
  var e_cost; stderr 0.25;
  var e_policy; stderr 0.1;
  var e_trend; stderr 0.3;
end;
