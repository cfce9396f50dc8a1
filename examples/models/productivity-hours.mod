// Example 2 of Hall, Inoue, Nason and Rossi (2009), equation (20): a real business cycle model as a VAR(3).
// Hours do not respond to technology on impact, so a recursive VAR with hours first identifies both shocks.
var hours (long_name='Log hours') productivity (long_name='Growth of output per hour');
varexo tax technology;
parameters
  alpha $\alpha$ (long_name='Capital share')
  gamma $\gamma$ (long_name='Response of hours to past technology')
  rho   $\rho$   (long_name='Persistence of the labour tax');

alpha = 0.35;
gamma = 0.5;
rho = 0.95;

model(linear);
  hours = gamma*productivity(-1) - rho*gamma*productivity(-2)
        + (rho - alpha*gamma)*hours(-1) + alpha*gamma*((1 + rho)*hours(-2) - rho*hours(-3)) + tax;
  productivity + alpha*hours = alpha*hours(-1) + technology;
end;

shocks;
  var tax; stderr 1;
  var technology; stderr 1;
end;
