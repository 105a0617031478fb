/* A library for awkward.c, whose constructor calls back into that. */
void plugin_is_loading(void);

__attribute__((constructor)) static void start(void)
{
    plugin_is_loading();
}
