using YcActors.App.Settings;

namespace YcActors.App.Mqtt;

internal static class MqttServices
{
    public static IServiceCollection AddMqtt(this IServiceCollection services, SettingValues values) => values.IsGiven(MqttSettings.Url)
        ? services.AddSingleton(new Broker(values)).AddSingleton(Topics.Of(values)).AddSingleton<MqttIntake>().AddSingleton<MqttOutput>().AddHostedService<MqttBridge>()
        : services;
}
