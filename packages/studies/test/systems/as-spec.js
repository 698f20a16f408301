/** The spec of a system that is written as for walk.js. */
const segmentsOf = (loop, field) => ({
  segments: loop.map(([hours, level]) => ({ duration: `${hours}h`, [field]: level })),
});

export function asSpec({ block, flux, missionHours }) {
  const workloads = {};
  function written({ rate, load, offset, scrub, parts, ...rest }) {
    const name = load && `load-${Object.keys(workloads).length}`;
    if (load) workloads[name] = segmentsOf(load, 'busy');
    return {
      ...rest,
      rate: rate && `${rate}/h`,
      workload: name,
      offset: offset && `${offset}h`,
      scrub: scrub && `${scrub}h`,
      parts: parts?.map(written),
    };
  }
  return {
    study: 'system',
    parameters: {
      system: 'design',
      environment: 'site',
      mission: missionHours && `${missionHours}h`,
    },
    systems: { design: { parts: [written(block)] } },
    workloads,
    environments: { site: segmentsOf(flux, 'flux') },
  };
}
