using System.Net;
using System.Text.Json.Nodes;
using YcActors.App.Tests.Harness;

namespace YcActors.Cluster.Tests.Harness;

/// <summary>Some nodes and their database, as processes on loopback addresses that no other run uses.</summary>
internal sealed class LocalCluster : IAsyncDisposable
{
    public const string Terminal = """
        {"serviceSeconds": 30,
         "rows": [{"id": "A", "start": {"lat": 53.5, "lon": 9.93}, "bearingDegrees": 90, "blocks": [{"id": "A1", "slots": 36}, {"id": "A2", "slots": 36}]},
                  {"id": "B", "start": {"lat": 53.5005, "lon": 9.93}, "bearingDegrees": 90, "blocks": [{"id": "B1", "slots": 36}, {"id": "B2", "slots": 36}]},
                  {"id": "C", "start": {"lat": 53.501, "lon": 9.93}, "bearingDegrees": 90, "blocks": [{"id": "C1", "slots": 36}, {"id": "C2", "slots": 36}]}],
         "cranes": [{"id": "YC1", "block": "A1", "slot": 18}, {"id": "YC2", "block": "A2", "slot": 18}, {"id": "YC3", "block": "B1", "slot": 18},
                    {"id": "YC4", "block": "B2", "slot": 18}, {"id": "YC5", "block": "C1", "slot": 18}, {"id": "YC6", "block": "C2", "slot": 18}],
         "gates": [{"id": "main", "lat": 53.497, "lon": 9.925}],
         "dispatch": {"searchSeconds": 0.1}}
        """;

    public static readonly string[] Blocks = ["A1", "A2", "B1", "B2", "C1", "C2"];
    public static readonly string[] Cranes = ["YC1", "YC2", "YC3", "YC4", "YC5", "YC6"];

    private readonly string _subnet = $"127.{Random.Shared.Next(1, 255)}.{Random.Shared.Next(256)}";

    private LocalCluster(Postgres database, int nodes)
    {
        (Database, ArgumentsOf) = (database, PlainArguments);
        Serve = node => new YcProcess([.. ArgumentsOf(node)]);
        Nodes = [.. Enumerable.Range(1, nodes).Select(number => new ClusterNode($"{_subnet}.{number}", node => Serve(node)))];
        Folder.Write("terminal.json", Terminal);
    }

    public Postgres Database { get; }

    public Network BetweenNodes { get; } = new();

    public Network ToDatabase { get; } = new();

    /// <summary>All that the nodes have logged, but for the story of each job and zone.</summary>
    public string Logs => string.Join('\n', Nodes
        .SelectMany(node => node.Log.Split('\n').Prepend($"=== {node.Address} ==="))
        .Where(line => !line.Contains(" INF Job ", StringComparison.Ordinal) && !line.Contains(" zones", StringComparison.Ordinal)));

    public TempFolder Folder { get; } = new();

    /// <summary>The first is the first seed.</summary>
    public ClusterNode[] Nodes { get; }

    /// <summary>
    /// Leaves out silent nodes, as a load balancer does. Otherwise every third request waits for a frozen node, and
    /// chance alone can hold the work up for longer than a test waits.
    /// </summary>
    public ClusterNode AnyNode =>
        Nodes.OrderBy(node => node.IsSilent).ThenBy(_ => Random.Shared.Next()).First();

    public Func<ClusterNode, string[]> ArgumentsOf { get; private set; }

    /// <summary>How a node is started.</summary>
    public Func<ClusterNode, YcProcess> Serve { get; set; }

    /// <summary>Starts only the database, which is empty.</summary>
    public static async Task<LocalCluster> Create(int nodes = 3) => new(await Postgres.Create(), nodes);

    private string[] PlainArguments(ClusterNode node) =>
    [
        "serve", "--terminal", Folder.PathOf("terminal.json"), "--urls", $"http://{node.Host}:{ClusterNode.WebPort}", "--database", Database.Connection,
        "--cluster-address", node.Address, "--seed-nodes", string.Join(',', Nodes.Select(seed => seed.Address)),
    ];

    /// <summary>Has the nodes talk over mutual TLS, however else they are started.</summary>
    public async Task UseTls()
    {
        var (serve, certificates) = (ArgumentsOf, await NodeCertificates.Make(Folder.PathOf("certificates")));
        ArgumentsOf = node => [.. serve(node), .. certificates.Flags];
        BetweenNodes.CallerAt = port => Callers.HostOf(port, Nodes);
    }

    /// <summary>Has the nodes reach each other through <see cref="BetweenNodes"/>, and the last reach the database through <see cref="ToDatabase"/>.</summary>
    public void UseProxies()
    {
        foreach (var node in Nodes)
            BetweenNodes.Forward(node.Host, ClusterNode.ClusterPort, node.Host, ClusterNode.ClusterPort + 1);
        ToDatabase.Forward(Nodes[^1].Host, ClusterNode.DatabasePort, "127.0.0.1", Database.Port);
        Serve = node => new YcProcess(
        [
            .. ArgumentsOf(node).Select(argument => node == Nodes[^1] && argument == Database.Connection ? $"{argument};Host={node.Host};Port={ClusterNode.DatabasePort}" : argument),
            "--cluster-listen", $"{node.Host}:{ClusterNode.ClusterPort + 1}",
        ]);
    }

    public Task StartAll()
    {
        Array.ForEach(Nodes, node => node.Start());
        return Settled(Nodes);
    }

    /// <summary>Waits until these nodes, and no others, are one cluster: all are ready, agree on where everything runs, and share the cranes evenly.</summary>
    public static Task Settled(params ClusterNode[] nodes) => Eventually.Until(
        async () => string.Join(" | ", (await Task.WhenAll(nodes.Select(node => Placement(node, nodes)))).Distinct()),
        seen => seen.StartsWith("settled", StringComparison.Ordinal) && !seen.Contains('|'));

    public ClusterNode[] Without(ClusterNode node) => [.. Nodes.Where(other => other != node)];

    /// <summary>The oldest node, which also runs the shards' coordinators and holds the broker's session.</summary>
    public async Task<ClusterNode> PlannersNode()
    {
        var address = await Eventually.Until(async () => (string?)(await Nodes[0].TryGet("/v1/zones"))?["planner"]?["node"], found => found is not null);
        return Nodes.Single(node => node.Address == address);
    }

    /// <summary>Sends as an integrator must: to any node, and again until one answers.</summary>
    public async Task<(HttpStatusCode Status, JsonNode Body)> Deliver(JsonNode events)
    {
        var answer = await Eventually.Until(
            () =>
            {
                var node = AnyNode;
                return node.Ask(_ => node.Client.Post(events));
            },
            answer => answer is { Status: not (HttpStatusCode.ServiceUnavailable or HttpStatusCode.TooManyRequests) });
        return (answer!.Value.Status, answer.Value.Body!);
    }

    public async ValueTask DisposeAsync()
    {
        Array.ForEach(Nodes, node => node.Dispose());
        BetweenNodes.Dispose();
        ToDatabase.Dispose();
        await Database.DisposeAsync();
        Folder.Dispose();
    }

    private static async Task<string> Placement(ClusterNode node, ClusterNode[] all)
    {
        if (await node.TryGet("/readyz") is not { } ready || await node.TryGet("/v1/cranes") is not JsonArray cranes || await node.TryGet("/v1/zones") is not { } zones)
            return $"{node.Address} is not ready";

        var (planner, hosts) = ((string?)zones["planner"]?["node"], cranes.Select(crane => (string?)crane!["node"]).ToList());
        var settled = (int)ready["members"]! == all.Length && (int)ready["unreachable"]! == 0
            && all.Any(member => member.Address == planner)
            && all.All(member => hosts.Count(host => host == member.Address) == Cranes.Length / all.Length);
        return $"{(settled ? "settled" : "moving")}: {ready["members"]} members, planner on {planner}, cranes on {string.Join(' ', hosts)}";
    }
}
