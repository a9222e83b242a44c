/* The library's entry points. It keeps nothing between instances. */
#include <string.h>

#include "plugin.h"

#define CATEGORY "Audio Module Class"
#define KINDS "Instrument|Synth"
#define INTERFACE_VERSION "VST 3.7.0"

static const ClassInfo2 CLASS = {
    {CLASS_ID, MANY_INSTANCES, CATEGORY, PLUGIN_NAME}, 0, KINDS, PLUGIN_VENDOR, PLUGIN_VERSION, INTERFACE_VERSION,
};

static Result query(void *self, const Id interface, void **object)
{
    static const Id known[] = {ID_UNKNOWN, ID_FACTORY, ID_FACTORY_2, ID_FACTORY_3};
    if (!interface || !object) return BAD_ARGUMENT;
    *object = NULL;
    for (size_t row = 0; row < sizeof known / sizeof *known; row++)
        if (memcmp(interface, known[row], sizeof(Id)) == 0) *object = self;
    return *object ? OK : NO_INTERFACE;
}

static uint32_t lives_forever(void *self) { return 1; }
static int32_t class_count(void *self) { return 1; }
static Result set_host(void *self, void *host) { return OK; }

static Result factory_info(void *self, FactoryInfo *info)
{
    if (!info) return BAD_ARGUMENT;
    *info = (FactoryInfo){.vendor = PLUGIN_VENDOR, .flags = UNICODE_STRINGS};
    return OK;
}

static Result class_info(void *self, int32_t index, ClassInfo *info)
{
    if (index != 0 || !info) return BAD_ARGUMENT;
    *info = CLASS.first;
    return OK;
}

static Result class_info_2(void *self, int32_t index, ClassInfo2 *info)
{
    if (index != 0 || !info) return BAD_ARGUMENT;
    *info = CLASS;
    return OK;
}

static Result class_info_3(void *self, int32_t index, ClassInfo3 *info)
{
    if (index != 0 || !info) return BAD_ARGUMENT;
    *info = (ClassInfo3){
        CLASS_ID, MANY_INSTANCES,    CATEGORY,           u"" PLUGIN_NAME,       0,
        KINDS,    u"" PLUGIN_VENDOR, u"" PLUGIN_VERSION, u"" INTERFACE_VERSION,
    };
    return OK;
}

static Result create(void *self, const Id class_id, const Id interface, void **object)
{
    if (!class_id || !interface || !object) return BAD_ARGUMENT;
    *object = NULL;
    if (memcmp(class_id, CLASS.first.id, sizeof(Id)) != 0) return NO_INTERFACE;
    Plugin *plugin = plugin_new();
    if (!plugin) return NO_MEMORY;
    Result result = plugin_query(plugin, interface, object);
    plugin_release(plugin);
    return result;
}

static const FactoryMethods METHODS = {
    query,      lives_forever, lives_forever, factory_info, class_count,
    class_info, create,        class_info_2,  class_info_3, set_host,
};
static const FactoryMethods *const FACTORY = &METHODS;

#if defined(_WIN32)
#define EXPORTED __declspec(dllexport)
EXPORTED bool InitDll(void) { return true; }
EXPORTED bool ExitDll(void) { return true; }
#elif defined(__APPLE__)
#define EXPORTED __attribute__((visibility("default")))
EXPORTED bool bundleEntry(void *bundle) { return true; }
EXPORTED bool bundleExit(void) { return true; }
#else
#define EXPORTED __attribute__((visibility("default")))
EXPORTED bool ModuleEntry(void *library) { return true; }
EXPORTED bool ModuleExit(void) { return true; }
#endif

EXPORTED const void *GetPluginFactory(void) { return &FACTORY; }
