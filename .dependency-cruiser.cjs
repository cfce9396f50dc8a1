const forbid = (name, from, to) => ({ name, severity: "error", from, to });

module.exports = {
  forbidden: [
    forbid("no-cycles", {}, { circular: true, viaOnly: { dependencyTypesNot: ["type-only"] } }),
    forbid("shared-stands-alone", { path: "^shared/" }, { path: "^(main|renderer)/" }),
    forbid("node-only-in-main", { path: "^(shared|renderer)/" }, { dependencyTypes: ["core"] }),
    forbid("renderer-uses-the-bridge", { path: "^renderer/" }, { path: "^main/" }),
    forbid("main-has-no-screens", { path: "^main/" }, { path: "^renderer/" }),
    forbid("electron-only-in-desktop", { pathNot: "^main/desktop/" }, { path: "(^|/)node_modules/electron/" }),
    forbid(
      "numerics-come-last",
      { path: "^shared/numerics/" },
      { path: "^shared/(data|models|methods|report|study)/" },
    ),
    forbid("models-know-no-method", { path: "^shared/(models|data|report)/" }, { path: "^shared/(methods|study)/" }),
    forbid(
      "methods-know-no-other",
      { path: "^shared/methods/([^/]+)/" },
      { path: "^shared/methods/[^/]+/", pathNot: "^shared/methods/$1/" },
    ),
    forbid("exporters-know-no-method", { path: "^main/export/" }, { path: "^shared/(methods|models)/" }),
    forbid(
      "hosts-leave-the-work-to-workers",
      { path: "^main/(desktop|browser|cli|service)/" },
      { path: "^(shared/(methods|models|numerics)|main/export)/", dependencyTypesNot: ["type-only"] },
    ),
  ],
  options: {
    doNotFollow: { path: "node_modules" },
    tsPreCompilationDeps: true,
    enhancedResolveOptions: { exportsFields: ["exports"], conditionNames: ["import", "require", "node", "default"] },
  },
};
