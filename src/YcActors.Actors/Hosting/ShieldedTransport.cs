using Akka.Actor;
using Akka.Actor.Setup;
using Akka.Configuration;
using Akka.Remote.Transport;
using Akka.Remote.Transport.DotNetty;

namespace YcActors.Actors.Hosting;

/// <summary>
/// Akka's TLS transport shuts its actor system down whenever an outgoing handshake fails, so a node that froze or died in
/// mid-handshake would take the healthy ones with it. Here the transport belongs to an empty system that ignores the shutdown.
/// </summary>
internal sealed class ShieldedTransport : Transport
{
    private const string AkkasTransport = "Akka.Remote.Transport.DotNetty.TcpTransport, Akka.Remote";

    private const string EmptySystem = """
        akka {
          loglevel = off
          stdout-loglevel = off
          coordinated-shutdown { terminate-actor-system = off, run-by-actor-system-terminate = off, run-by-clr-shutdown-hook = off }
        }
        """;

    private readonly ActorSystem _shield;
    private readonly Transport _tcp;

    public ShieldedTransport(ActorSystem system, Config config)
    {
        (System, Config) = (system, config);
        _shield = ActorSystem.Create(system.Name, ActorSystemSetup.Create(BootstrapSetup.Create().WithConfig(EmptySystem), system.Settings.Setup.Get<DotNettySslSetup>().Value));
        _tcp = (Transport)Activator.CreateInstance(Type.GetType(AkkasTransport, throwOnError: true)!, _shield, config)!;
        (SchemeIdentifier, MaximumPayloadBytes) = (_tcp.SchemeIdentifier, _tcp.MaximumPayloadBytes);
    }

    public static string Hocon => $$"""akka.remote.dot-netty.tcp { enable-ssl = on, transport-class = "{{typeof(ShieldedTransport).AssemblyQualifiedName}}" }""";

    public override Task<(Address, TaskCompletionSource<IAssociationEventListener>)> Listen() => _tcp.Listen();

    public override bool IsResponsibleFor(Address remote) => _tcp.IsResponsibleFor(remote);

    public override Task<AssociationHandle> Associate(Address remoteAddress) => _tcp.Associate(remoteAddress);

    public override async Task<bool> Shutdown()
    {
        var stopped = await _tcp.Shutdown();
        await _shield.Terminate();
        return stopped;
    }
}
