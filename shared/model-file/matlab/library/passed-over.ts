import { quoted } from "../../../wording";
import { Failure, type FailureKind } from "../failure";
import type { Callable } from "../run/frame";
import { elements, Unknown } from "../values/value";
import { stemOf } from "./data-files";
import { wordsIn, type Library } from "./define";

/** These only show something, or set how things are shown or drawn at random. They do nothing here. */
export const SHOWING: ReadonlySet<string> = new Set(
  wordsIn(`
    disp display fprintf printf puts fputs fdisp fwrite fflush fclose warning format more clc close clf cla shg home beep
    echo pause drawnow figure subplot plot plot3 plotyy semilogx semilogy loglog bar barh area stairs stem fill
    patch line scatter hist histogram surf mesh contour errorbar hold grid box axis axes xlim ylim zlim xline yline title
    sgtitle suptitle xlabel ylabel zlabel legend text annotation colormap colorbar xticks yticks xticklabels yticklabels
    set gca gcf orient print saveas savefig exportgraphics tiledlayout nexttile diary mkdir addpath rmpath pkg rng dbstop
    who whos profile skipline dyntable dyn_latex_table dyn_figure dyn_saveas set_dynare_seed dynare_version dynare_config
    disp_steady_state send_endogenous_variables_to_workspace send_exogenous_variables_to_workspace send_irfs_to_workspace
  `),
);

/** These write or delete the file that they name first. Nothing happens, and that file cannot be loaded afterwards. */
export const WRITING: ReadonlySet<string> = new Set(
  wordsIn("save fopen csvwrite dlmwrite xlswrite datatomfile delete"),
);

/** Functions of MATLAB that are not provided, and are known to do nothing but give values. */
const NOT_PROVIDED = wordsIn(`
  rand randn randi randperm date datestr datenum get ksdensity hpfilter filter conv cov corr
  corrcoef autocorr xcorr regress polyfit interp1 spline quantile prctile mode skewness kurtosis nanmean nanstd unique
  setdiff union intersect sortrows cat blkdiag circshift permute meshgrid ndgrid toeplitz sparse pinv rank cond null
  svd qr lu schur qz expm logm sqrtm dlyap lyap fft ifft trapz quad quadl quadgk integral fminsearch fminunc fminbnd
  lsqnonlin betacdf betapdf betainv gamcdf gampdf gaminv chi2cdf chi2inv tcdf tinv mat2str strsplit strjoin strtok
  regexp regexprep blanks table array2table cell2table struct2table dates dseries xlsread readtable textscan textread
  fscanf fgetl importdata single int32 version computer mfilename fileparts inline syms
`);

/** These reach outside, or wait for a person. */
const FORBIDDEN = wordsIn(`
  system unix dos shell perl python pyrun pyrunfile web urlread urlwrite webread webwrite websave ftp tcpclient sendmail
  unlink rmdir movefile copyfile rename unzip untar getenv setenv putenv dir ls input keyboard exit quit popen
  javaObject javaMethod actxserver loadlibrary mex builtin dynare
`);

const refusal = (kind: FailureKind, name: string): Failure =>
  new Failure(
    kind,
    kind === "forbidden"
      ? `${quoted(name)} is never run: a model's code cannot reach other programs, other files or the network. Remove it.`
      : `The function ${quoted(name)} is not supported. Compute this in MATLAB, and write or load the result.`,
  );

const quiet = (name: string): Callable => ({
  reads: Number(WRITING.has(name)),
  call([file = "matlab"], outputs, { machine }) {
    if (WRITING.has(name)) machine.written.add(typeof file === "string" && !/^-|\*/.test(file) ? stemOf(file) : "*");
    return elements(1, outputs, () => new Unknown(refusal("unsupported", name)));
  },
});

const refused = (kind: FailureKind, name: string): Callable => ({
  reads: 0,
  mayAct: kind === "forbidden",
  call() {
    throw refusal(kind, name);
  },
});

export const PASSED_OVER: Library = Object.fromEntries([
  ...[...SHOWING, ...WRITING].map((name) => [name, quiet(name)] as const),
  ...NOT_PROVIDED.map((name) => [name, refused("unsupported", name)] as const),
  ...FORBIDDEN.map((name) => [name, refused("forbidden", name)] as const),
]);
