const forbid = (name, from, to) => ({ name, severity: "error", from, to });

module.exports = {
  forbidden: [
    forbid("no-cycles", {}, { circular: true }),
    forbid("shared-stands-alone", { path: "^shared/" }, { path: "^(main|renderer)/" }),
    forbid("node-only-in-main", { path: "^(shared|renderer)/" }, { dependencyTypes: ["core"] }),
    forbid("renderer-uses-the-bridge", { path: "^renderer/" }, { path: "^main/" }),
    forbid("main-has-no-screens", { path: "^main/" }, { path: "^renderer/" }),
    forbid("electron-only-in-desktop", { pathNot: "^main/desktop/" }, { path: "(^|/)node_modules/electron/" }),
    forbid("protocol-is-for-the-hosts", { path: "^shared/(?!protocol/)" }, { path: "^shared/protocol/" }),
    forbid("numerics-come-last", { path: "^shared/numerics/" }, { path: "^shared/(?!numerics/)[^/]+/" }),
    forbid(
      "data-know-no-model",
      { path: "^shared/(data|report|model-file)/" },
      { path: "^shared/(models|inference|methods|study)/" },
    ),
    forbid("models-know-no-inference", { path: "^shared/models/" }, { path: "^shared/(inference|methods|study)/" }),
    forbid("common-knows-no-family", { path: "^shared/models/common/" }, { path: "^shared/models/(?!common/)" }),
    forbid("inference-knows-no-method", { path: "^shared/inference/" }, { path: "^shared/(methods|study)/" }),
    forbid("inference-asks-the-registry", { path: "^shared/inference/" }, { path: "^shared/models/(?!common/)[^/]+/" }),
    forbid(
      "methods-know-no-other",
      { path: "^shared/methods/([^/]+)/" },
      { path: "^shared/methods/[^/]+/", pathNot: "^shared/methods/$1/" },
    ),
    forbid(
      "exporters-know-no-method",
      { path: "^main/export/" },
      { path: "^shared/(methods|inference|models|model-file)/" },
    ),
    forbid(
      "hosts-leave-the-work-to-workers",
      { path: "^main/(desktop|browser|cli|service)/" },
      {
        path: "^(shared/(methods|inference|models|model-file|numerics)|main/export)/",
        pathNot: "^shared/model-file/(place|views|companions)",
        dependencyTypesNot: ["type-only"],
      },
    ),
  ],
  options: {
    doNotFollow: { path: "node_modules" },
    tsPreCompilationDeps: true,
    enhancedResolveOptions: { exportsFields: ["exports"], conditionNames: ["import", "require", "node", "default"] },
  },
};
