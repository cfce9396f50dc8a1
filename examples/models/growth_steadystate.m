function [ys, params, check] = growth_steadystate(ys, exo, M_, options_)
% The steady state of growth.mod. Parsimony runs this again whenever an estimated parameter moves.
params = M_.params;
for k = 1:M_.param_nbr
  eval([M_.param_names{k} ' = params(k);']);
end

% Capital, output and consumption for each hour worked.
k_h = (share/(1/discount - 1 + depreciation))^(1/(1 - share));
y_h = k_h^share;
c_h = y_h - depreciation*k_h;

gap = @(h) leisure*(c_h*h)^curvature - (1 - share)*y_h*(1 - h);
[hours, ~, flag] = fsolve(gap, 0.3, optimset('Display', 'off', 'TolFun', 1e-14));
check = flag < 1;
ys = [y_h*hours; c_h*hours; k_h*hours; hours; 0];
end
