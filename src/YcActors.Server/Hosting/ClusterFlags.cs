using System.Net;
using System.Net.Sockets;
using YcActors.Actors.Hosting;
using YcActors.Formats;
using YcActors.Formats.Text;
using YcActors.Server.Security;
using YcActors.Server.Settings;

namespace YcActors.Server.Hosting;

internal static class ClusterFlags
{
    public static readonly Setting<DnsEndPoint> Address = new("cluster-address", "Join a cluster, whose other nodes reach this one at HOST:PORT.", null, ParseReachable);

    public static readonly Setting<DnsEndPoint[]> Seeds = new(
        "seed-nodes",
        "The nodes that may start the cluster, with commas between. Without it, any node may.",
        null,
        text => [.. text.Split(',', StringSplitOptions.TrimEntries).Select(ParseReachable)]);

    public static readonly Setting<DnsEndPoint> Listen = new("cluster-listen", "Where to listen for other nodes, if that is not --cluster-address.", null, Parse);

    public static readonly Setting<string> Certificate = new(
        "cluster-certificate",
        "The PEM certificate that this node shows to other nodes, followed by any intermediate ones. "
        + "Required off loopback.",
        null,
        path => path);

    public static readonly Setting<string> Key = new("cluster-key", "That certificate's PEM key.", null, path => path);

    public static readonly Setting<string> Authority = new("cluster-authority", "The PEM certificate that signed those of all nodes.", null, path => path);

    public static IReadOnlyList<Setting> All => [Address, Seeds, Listen, Certificate, Key, Authority];

    /// <summary>Null for a lone node.</summary>
    public static ClusterSettings? Read(SettingValues values)
    {
        if (!All.Any(values.IsGiven))
            return null;
        if (!values.IsGiven(DatabaseFlags.Connection))
        {
            throw new BadInputException(
                "A cluster cannot run on SQLite: a node that takes over a crane must read what the last one stored, and an SQLite file belongs to one process. "
                + "Give every node the same PostgreSQL database with --database.");
        }

        var address = values.Get(Address);
        var (listen, seeds) = (values.Optional(Listen) ?? address, values.Optional(Seeds) ?? [address]);
        var tls = ReadTls(values, seeds.Append(address).Append(listen));
        return new ClusterSettings(address, FreeToBind(listen), seeds.Contains(address), tls);
    }

    private static NodeTls? ReadTls(SettingValues values, IEnumerable<DnsEndPoint> addresses)
    {
        if (!values.IsGiven(Certificate) && !values.IsGiven(Key) && !values.IsGiven(Authority))
        {
            return addresses.FirstOrDefault(address => !Loopback.Is(address.Host)) is not { } exposed ? null : throw new BadInputException(
                $"{exposed.Host} is not loopback, and without mutual TLS anyone who reaches the cluster's port could join it. "
                + $"Give {Certificate.Flag}, {Key.Flag} and {Authority.Flag}; deploy/make-certificates makes them.");
        }

        var (path, authority) = (values.Get(Certificate), values.Get(Authority));
        var certificate = Certificates.WithKey(path, values.Get(Key));
        var tls = new NodeTls(certificate, [.. Certificates.Read(path).Skip(1)], Certificates.Read(authority));
        return tls.ObjectionTo(tls.Certificate, []) is not { } objection ? tls : throw new BadInputException(
            $"{path} is not valid now under the authority {authority}, so other nodes would refuse it: {objection}. "
            + "Any intermediate certificates must follow it in its file, and the authority's file needs the root.");
    }

    // Akka would report a port in use as a page of stack traces.
    private static IPEndPoint FreeToBind(DnsEndPoint listen)
    {
        try
        {
            var address = IPAddress.TryParse(listen.Host, out var literal) ? literal : Dns.GetHostAddresses(listen.Host).MinBy(found => found.AddressFamily)!;
            using var trial = new TcpListener(address, listen.Port);
            trial.Start();
            return new IPEndPoint(address, listen.Port);
        }
        catch (SocketException cause)
        {
            throw new BadInputException($"Cannot listen for other nodes on {listen.Host}:{listen.Port}: {cause.Message}. Check {Address.Flag}, or give {Listen.Flag}.");
        }
    }

    private static DnsEndPoint ParseReachable(string text) => Parse(text) is { Host: not ("0.0.0.0" or "[::]") } address
        ? address
        : throw new BadInputException($"No node can be reached at {text}. Name the machine, and use {Listen.Flag} to listen on all of its addresses.");

    private static DnsEndPoint Parse(string text) =>
        Uri.TryCreate($"tcp://{text}", UriKind.Absolute, out var url) && url is { Port: > 0, Host.Length: > 0, UserInfo: "", PathAndQuery: "/" }
            ? new DnsEndPoint(url.Host, url.Port)
            : throw new BadInputException($"{Printable.Quoted(text)} is not a node's address. Write it like 127.0.0.1:4053.");
}
