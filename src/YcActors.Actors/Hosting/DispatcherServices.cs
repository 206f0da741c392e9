using Akka.Hosting;
using Akka.Logger.Serilog;
using Microsoft.Extensions.DependencyInjection;
using YcActors.Actors.Boards;
using YcActors.Actors.Cranes;
using YcActors.Actors.Feeds;
using YcActors.Actors.History;
using YcActors.Actors.Jobs;
using YcActors.Actors.Quay;
using YcActors.Actors.Receipts;
using YcActors.Actors.Rows;
using YcActors.Actors.Runtime;
using YcActors.Actors.Serialization;
using YcActors.Actors.Vehicles;
using YcActors.Actors.Zones;
using YcActors.Storage.Databases;

namespace YcActors.Actors.Hosting;

internal static class DispatcherServices
{
    /// <summary>Adds every actor of one node, and the <see cref="Dispatcher"/> and <see cref="Board"/> through which the rest reaches them.</summary>
    public static IServiceCollection AddDispatcher(this IServiceCollection services, DispatcherSettings settings, Database database, ClusterSettings? cluster) => services
        .AddSingleton(new Membership(database, cluster))
        .AddSingleton(settings)
        .AddSingleton(database)
        .AddTransient(_ => settings.Terminal)
        .AddSingleton<HistoryWriter>()
        // Services stop in the reverse of this order, so the writer outlives the actors that feed it.
        .AddHostedService(provider => provider.GetRequiredService<HistoryWriter>())
        .AddSingleton<Board>()
        .AddSingleton<SearchThreads>()
        .AddSingleton<Fleet>()
        .AddSingleton<FeedLog>()
        .AddSingleton<FeedMemory>()
        .AddSingleton<BrokerLog>()
        .AddSingleton<SourceLog>()
        .AddSingleton<Regions>()
        .AddSingleton<Dispatcher>()
        .AddSingleton<Refit>()
        .AddSingleton<ZonePlanner>()
        .AddAkka(Clustering.SystemName, (akka, provider) =>
        {
            LogThroughSerilog(akka);
            YardSerializer.Register(akka);
            database.Register(akka);
            Clustering.Register(akka, cluster, provider.GetRequiredService<Membership>());
            akka.WithActors((system, _) => system.ActorOf(Undelivered.Props, "undelivered"));
            RowActor.Register(akka, settings, provider.GetRequiredService<HistoryWriter>());
            CraneActor.Register(akka, settings, provider.GetRequiredService<SearchThreads>());
            JobActor.Register(akka, settings);
            EarlyEventsActor.Register(akka, settings.Clock);
            QuaysideActor.Register(akka, settings.Clock);
            QueueActor.Register(akka, settings);
            VehicleServices.Register(akka, settings, provider);
            akka.WithActors((system, _) => system.ActorOf(
                FeedGossip.For(
                    provider.GetRequiredService<FeedLog>(), provider.GetRequiredService<BrokerLog>(),
                    provider.GetRequiredService<SourceLog>()),
                FeedGossip.Name));
            ReceiptActor.Register(akka, settings);
            ZoneServices.Register(akka, settings, provider);
            akka.WithActors((system, registry) => system.ActorOf(
                BoardActor.For(new Regions(registry), provider.GetRequiredService<Board>()), BoardActor.Name));
        });

    private static void LogThroughSerilog(AkkaConfigurationBuilder akka) => akka
        .ConfigureLoggers(loggers =>
        {
            loggers.LogLevel = Serilog.Log.IsEnabled(Serilog.Events.LogEventLevel.Debug) ? Akka.Event.LogLevel.DebugLevel : Akka.Event.LogLevel.InfoLevel;
            loggers.DeadLetterOptions = new DeadLetterOptions { ShouldLog = TriStateValue.None };
            loggers.ClearLoggers().AddSerilogLogging();
        })

        // Akka's fallback logger writes to standard output, which is for results.
        .AddHocon($"akka.stdout-logger-class = \"{typeof(NoFallbackLog).AssemblyQualifiedName}\"", HoconAddMode.Prepend);

    private sealed class NoFallbackLog : Akka.Event.MinimalLogger
    {
        protected override void Log(object message)
        {
        }
    }
}
