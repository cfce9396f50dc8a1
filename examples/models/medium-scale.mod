// A model in the manner of Christiano, Eichenbaum and Evans (2005), in percent deviations from its steady state:
// habits, investment costs, variable utilisation, working capital, and sticky wages and prices with indexation.
// Consumption, investment, utilisation, wages and prices are decided before the quarter's policy shock is seen.
// Policy follows an interest-rate rule. Inflation and the interest rate are at annual rates.
var
  output    (long_name='Output')
  consumption (long_name='Consumption')
  investment (long_name='Investment')
  hours     (long_name='Hours')
  inflation (long_name='Inflation')
  rate      (long_name='Interest rate')
  money     (long_name='Real money')
  lambda    (long_name='Marginal utility of income')
  q         (long_name='Value of installed capital')
  capital   (long_name='Capital at the end of the quarter')
  u         (long_name='Utilisation')
  rk        (long_name='Rental rate of capital')
  w         (long_name='Real wage')
  mc        (long_name='Real marginal cost')
  pi        (long_name='Inflation, quarterly')
  piw       (long_name='Wage inflation, quarterly')
  r         (long_name='Interest rate, quarterly');
varexo policy;
parameters
  habit       $b$         (long_name='Habit in consumption')
  adjustment  $S''$       (long_name='Curvature of the cost of changing investment')
  utilisation $\sigma_a$  (long_name='Curvature of the cost of utilisation')
  calvo_price $\xi_p$     (long_name='Chance that a price is not reset')
  calvo_wage  $\xi_w$     (long_name='Chance that a wage is not reset')
  liquidity   $\epsilon$  (long_name='Interest semi-elasticity of money demand')
  money_lag   $\rho_m$    (long_name='Inertia of money balances')
  smoothing   $\rho$      (long_name='Weight of the past rate in the policy rule')
  phi_pi      $\phi_\pi$  (long_name='Response of the rate to inflation')
  phi_y       $\phi_y$    (long_name='Response of the annual rate to output')
  sigma_r     $\sigma_r$  (long_name='Size of the policy shock')
  beta        $\beta$     (long_name='Discount factor')
  alpha       $\alpha$    (long_name='Capital share')
  delta       $\delta$    (long_name='Depreciation')
  markup      $\lambda_f$ (long_name='Price markup')
  markup_wage $\lambda_w$ (long_name='Wage markup')
  share_i     $s_i$       (long_name='Share of investment in output')
  kappa_p     $\kappa_p$  (long_name='Slope of the price Phillips curve')
  kappa_w     $\kappa_w$  (long_name='Slope of the wage Phillips curve');

habit = 0.7;
adjustment = 4;
utilisation = 0.1;
calvo_price = 0.75;
calvo_wage = 0.7;
liquidity = 1;
money_lag = 0.7;
smoothing = 0.8;
phi_pi = 1.5;
phi_y = 0.3;
sigma_r = 0.7;

beta = 1.03^(-0.25);
alpha = 0.36;
delta = 0.025;
markup = 1.2;
markup_wage = 1.05;
share_i = alpha*delta/(1/beta - 1 + delta);
kappa_p = (1 - calvo_price)*(1 - beta*calvo_price)/calvo_price;
kappa_w = (1 - calvo_wage)*(1 - beta*calvo_wage)/(calvo_wage*(1 + markup_wage/(markup_wage - 1)));

model(linear);
  # services = capital(-1) + u;

  [name='Bonds']
  lambda = lambda(+1) + r - pi(+1);
  [name='Consumption']
  (1 + beta*habit^2)*consumption = habit*consumption(-1)
    + EXPECTATION(-1)(beta*habit*consumption(+1) - (1 - habit)*(1 - beta*habit)*lambda);
  [name='Money demand']
  money = money_lag*money(-1) + (1 - money_lag)*(consumption - liquidity*rate);

  [name='Value of capital']
  q = lambda(+1) - lambda + beta*(1 - delta)*q(+1) + (1 - beta*(1 - delta))*rk(+1);
  [name='Investment']
  (1 + beta)*investment = investment(-1) + EXPECTATION(-1)(beta*investment(+1) + q/adjustment);
  [name='Accumulation']
  capital = (1 - delta)*capital(-1) + delta*investment;
  [name='Utilisation']
  utilisation*u = EXPECTATION(-1)(rk);

  [name='Production, with a fixed cost']
  output = markup*(alpha*services + (1 - alpha)*hours);
  [name='Factor demands; wages are borrowed']
  rk = w + r + hours - services;
  [name='Marginal cost']
  mc = alpha*rk + (1 - alpha)*(w + r);
  [name='Prices']
  (1 + beta)*pi = pi(-1) + EXPECTATION(-1)(beta*pi(+1) + kappa_p*mc);
  [name='Wages']
  piw = pi(-1) + EXPECTATION(-1)(beta*(piw(+1) - pi) + kappa_w*(hours - lambda - w));
  w = w(-1) + piw - pi;

  [name='Resources']
  output = (1 - share_i)*consumption + share_i*investment + alpha*u;
  [name='Policy rule']
  rate = smoothing*rate(-1) + (1 - smoothing)*(phi_pi*inflation + phi_y*output) + sigma_r*policy;
  rate = 4*r;
  inflation = 4*pi;
end;

shocks;
  var policy; stderr 1;
end;

stoch_simul(order=1, irf=20);
