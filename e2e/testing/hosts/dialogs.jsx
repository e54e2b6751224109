import {
  Dialog as HeadlessDialog,
  DialogPanel,
  Menu as HeadlessMenu,
  MenuButton,
  MenuItem,
  MenuItems,
} from '@headlessui/react';
import MuiDialog from '@mui/material/Dialog';
import MuiMenu from '@mui/material/Menu';
import MuiMenuItem from '@mui/material/MenuItem';
import * as Radix from '@radix-ui/react-dialog';
import * as RadixMenu from '@radix-ui/react-dropdown-menu';
import { Modal } from 'bootstrap';
import { createFocusTrap } from 'focus-trap';
import hotkeys from 'hotkeys-js';
import { useState } from 'react';
import { createRoot } from 'react-dom/client';

// Each host shows "Inside" in a dialog or menu of its own. A press on it opens ailita. It is gone or hidden once the host closes.

function signIn(event) {
  event.preventDefault();
  window.opened = ailita.openLoginModal();
}

const inside = (
  <button id="inside" onClick={signIn}>
    Inside
  </button>
);

function react(render) {
  function Host() {
    const [isOpen, setOpen] = useState(true);

    return render(isOpen, () => setOpen(false));
  }

  return (container) => createRoot(container).render(<Host />);
}

function plain(markup, show) {
  return (container) => {
    container.innerHTML = markup.replace('*', '<button id="inside">Inside</button>');
    container.querySelector('#inside').onclick = signIn;
    show(container.firstElementChild);
  };
}

const radixDialog = (modal) =>
  react((isOpen, close) => (
    <Radix.Root open={isOpen} onOpenChange={close} modal={modal}>
      <Radix.Portal>
        <Radix.Overlay />
        <Radix.Content aria-describedby={undefined}>
          <Radix.Title>Basket</Radix.Title>
          {inside}
        </Radix.Content>
      </Radix.Portal>
    </Radix.Root>
  ));

const HOSTS = {
  'a Radix dialog': radixDialog(true),
  'a Radix dialog that is not modal': radixDialog(false),

  'a Radix menu': react((isOpen, close) => (
    <RadixMenu.Root open={isOpen} onOpenChange={close}>
      <RadixMenu.Trigger>Menu</RadixMenu.Trigger>
      <RadixMenu.Portal>
        <RadixMenu.Content>
          <RadixMenu.Item id="inside" onSelect={signIn}>
            Inside
          </RadixMenu.Item>
        </RadixMenu.Content>
      </RadixMenu.Portal>
    </RadixMenu.Root>
  )),

  'a MUI dialog': react((isOpen, close) => (
    <MuiDialog open={isOpen} onClose={close} transitionDuration={0}>
      {inside}
    </MuiDialog>
  )),

  'a MUI menu': react((isOpen, close) => (
    <MuiMenu open={isOpen} onClose={close} anchorEl={document.querySelector('h1')} transitionDuration={0}>
      <MuiMenuItem id="inside" onClick={signIn}>
        Inside
      </MuiMenuItem>
    </MuiMenu>
  )),

  'a Headless UI dialog': react((isOpen, close) => (
    <HeadlessDialog open={isOpen} onClose={close}>
      <DialogPanel>{inside}</DialogPanel>
    </HeadlessDialog>
  )),

  'a Headless UI menu': react(() => (
    <HeadlessMenu>
      <MenuButton id="menu">Menu</MenuButton>
      <MenuItems>
        <MenuItem>{inside}</MenuItem>
      </MenuItems>
    </HeadlessMenu>
  )),

  'a Bootstrap modal': plain(
    '<div class="modal" tabindex="-1"><div class="modal-dialog"><div class="modal-content">*</div></div></div>',
    (element) => new Modal(element).show(),
  ),

  'a focus-trap': plain('<div>*</div>', (element) =>
    createFocusTrap(element, { onDeactivate: () => element.remove() }).activate(),
  ),

  'a native modal': plain('<dialog>*</dialog>', (element) => element.showModal()),
};

window.showHost = (name) => HOSTS[name](document.body.appendChild(document.createElement('div')));
window.hotkeys = hotkeys;
