using SpannerVerify.Benchmarks;

var all = new OrderedDictionary<string, Action>
{
    ["line"] = BaselineBenchmarks.Line,
    ["network"] = BaselineBenchmarks.Network,
    ["reach"] = SearchBenchmarks.Reach,
    ["release"] = ReleaseBenchmark.Run,
    ["fragile"] = FragileBenchmarks.Run,
    ["cover"] = SearchBenchmarks.Cover,
    ["windows"] = LineBenchmarks.Windows,
    ["critical-exact"] = CriticalNodeBenchmarks.Exact,
    ["critical-certificates"] = CertificateBenchmarks.CriticalNodes,
    ["critical-attack"] = CriticalNodeBenchmarks.Attack,
    ["connectivity"] = ConnectivityBenchmark.Run,
    ["roads"] = RoadBenchmarks.Rankings,
    ["roads-large"] = RoadBenchmarks.Large,
    ["outages"] = OutageBenchmarks.Run,
    ["maps"] = OutageBenchmarks.Maps,
    ["large"] = BuildBenchmarks.Large,
    ["growth"] = BuildBenchmarks.Growth,
    ["tolerant"] = TolerantBenchmarks.Run,
    ["tolerant-large"] = TolerantBenchmarks.Large,
    ["fitted"] = FittedBenchmarks.Attacked,
    ["fitted-large"] = FittedBenchmarks.Large,
    ["fitted-chart"] = FittedBenchmarks.Chart,
    ["harmonic"] = GuaranteeBenchmarks.Harmonic,
    ["guarantees"] = GuaranteeBenchmarks.Attacked,
    ["compare"] = Comparison.Exact,
    ["ladder"] = BaselineBenchmarks.Ladder,
    ["locality"] = LineBenchmarks.Locality,
    ["certificates"] = CertificateBenchmarks.Run,
    ["peers"] = PeerBenchmark.Run,
    ["optima"] = AttackBenchmarks.Optima,
    ["attack"] = AttackBenchmarks.Large,
    ["design"] = DesignBenchmarks.Designs,
    ["design-large"] = DesignBenchmarks.Large,
    ["sparsest"] = DesignBenchmarks.Optima,
    ["read"] = ReadBenchmarks.Growth,
    ["stopping"] = StoppingBenchmarks.Run,
};
if (args.Except(all.Keys).FirstOrDefault() is { } unknown)
{
    Console.Error.WriteLine($"There is no benchmark '{unknown}'. Choose from: {string.Join(", ", all.Keys)}.");
    return 2;
}

foreach (string name in args.Length > 0 ? args : [.. all.Keys])
{
    Console.WriteLine($"== {name}");
    PublicData.StartBenchmark();
    all[name]();
}

return Environment.ExitCode;
