// Four regions with habits, investment costs and sticky wages and prices, tied by trade and one interest rate:
// 70 variables, for timing the solver.
@#define regions = 1:4
var rate world;
varexo policy;
parameters beta alpha delta openness utilisation indexation wages smoothing technology spending;
beta = 0.99; alpha = 0.36; delta = 0.025; openness = 0.2;
utilisation = 2; indexation = 0.5; wages = 0.02; smoothing = 0.8; technology = 0.9; spending = 0.8;

@#for n in regions
var y@{n} c@{n} i@{n} h@{n} k@{n} u@{n} q@{n} rk@{n} w@{n} mc@{n} pi@{n} piw@{n} lambda@{n} a@{n} g@{n} r@{n} m@{n};
varexo ea@{n} eg@{n};
parameters habit@{n} cost@{n} slope@{n};
habit@{n} = @{0.5 + n/15}; cost@{n} = @{1 + n}; slope@{n} = @{0.02*n};
@#endfor

model(linear);
@#for n in regions
  lambda@{n} = lambda@{n}(+1) + r@{n} - pi@{n}(+1);
  (1 + beta*habit@{n}^2)*c@{n} = habit@{n}*(c@{n}(-1) + beta*c@{n}(+1)) - (1 - habit@{n})*(1 - beta*habit@{n})*lambda@{n};
  q@{n} = lambda@{n}(+1) - lambda@{n} + beta*(1 - delta)*q@{n}(+1) + (1 - beta*(1 - delta))*rk@{n}(+1);
  (1 + beta)*i@{n} = i@{n}(-1) + beta*i@{n}(+1) + q@{n}/cost@{n};
  k@{n} = (1 - delta)*k@{n}(-1) + delta*i@{n};
  u@{n} = utilisation*rk@{n};
  y@{n} = a@{n} + alpha*(k@{n}(-1) + u@{n}) + (1 - alpha)*h@{n};
  rk@{n} = w@{n} + h@{n} - k@{n}(-1) - u@{n};
  mc@{n} = alpha*rk@{n} + (1 - alpha)*w@{n} - a@{n};
  (1 + indexation*beta)*pi@{n} = indexation*pi@{n}(-1) + beta*pi@{n}(+1) + slope@{n}*mc@{n};
  piw@{n} = beta*piw@{n}(+1) + wages*(h@{n} - lambda@{n} - w@{n});
  w@{n} = w@{n}(-1) + piw@{n} - pi@{n};
  y@{n} = (1 - openness)*(0.75*c@{n} + 0.25*i@{n} + alpha*u@{n}) + openness*world + g@{n};
  r@{n} = 0.5*rate + 1.2*pi@{n};
  m@{n} = 0.7*m@{n}(-1) + 0.3*(c@{n} - 4*r@{n});
  a@{n} = technology*a@{n}(-1) + ea@{n};
  g@{n} = spending*g@{n}(-1) + eg@{n};
@#endfor
  world = (y1 + y2 + y3 + y4)/4;
  rate = smoothing*rate(-1) + (1 - smoothing)*((pi1 + pi2 + pi3 + pi4)/4 + 0.1*world) + policy;
end;

shocks;
  var policy; stderr 0.25;
@#for n in regions
  var ea@{n}; stderr 0.7;
  var eg@{n}; stderr 0.4;
@#endfor
end;

stoch_simul(order=1, irf=0, nomoments, noprint);
